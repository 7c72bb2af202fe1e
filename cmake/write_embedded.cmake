# Writes the source file for vkit_embed.
file(GLOB_RECURSE names RELATIVE ${FOLDER} ${FOLDER}/*)
set(entries "")
foreach(name IN LISTS names)
    file(READ ${FOLDER}/${name} content HEX)
    file(SIZE ${FOLDER}/${name} size)
    string(REGEX REPLACE "(..)" "\\\\x\\1" content "${content}")
    string(APPEND entries "        {\"${name}\", {\"${content}\", ${size}}},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"core/embedded_file.hpp\"
namespace vkit {
std::span<const EmbeddedFile> ${FUNCTION}() {
    static constexpr EmbeddedFile files[] = {
${entries}    };
    return files;
}
}
")
