# Turns one subcommand's --help into a subsection of the man page.

function roff(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    return "\\&" text
}

# An entry is a term and then its description, which begins with a capital or after a wide gap.
# After a long term it stands on the next line.
function entry(line,    term, head, description) {
    sub(/^ +/, "", line)
    term = match(line, /  +| [A-Z][a-z]/) ? substr(line, 1, RSTART + RLENGTH - 1) : line
    sub(/ [A-Z][a-z]$/, " ", term)
    description = substr(line, length(term) + 1)
    sub(/ +$/, "", term)
    sub(/ REQUIRED$/, " (required)", term)
    head = term
    sub(/ .*/, "", head)
    term = substr(term, length(head) + 1)
    sub(/,/, ", ", head)
    print ".TP"
    print "\\fB" roff(head) "\\fR" roff(term)
    if (description != "") print roff(description)
}

NR == 1 { summary = $0; next }
sub(/^Usage: /, "") { print ".SS " roff($0); print roff(summary) "."; next }
/^(Positionals|Options):|^  -h,--help|^Without a subcommand/ { next }
/^$/ { paragraph = 1; next }
/^  [^ ]/ { entry($0); paragraph = 1; next }
sub(/^ +/, "") { print roff($0); next }
{ print paragraph ? ".PP" : ".br"; print roff($0); paragraph = 0 }
