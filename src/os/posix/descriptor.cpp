#include "os/posix/descriptor.hpp"

#include <fcntl.h>

#include <array>
#include <asio/io_context.hpp>
#include <asio/posix/stream_descriptor.hpp>

#include "os/asio_stream.hpp"

namespace vkit::os {

Pipe::Pipe() {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) {
        throw Failure("cannot make a pipe: " + last_error());
    }
    output = Descriptor(ends[0]);
    input = Descriptor(ends[1]);
}

std::unique_ptr<Stream> stream_of(EventLoop& loop, Descriptor descriptor,
                                  Stream::Handlers handlers) {
    using Object = asio::posix::stream_descriptor;
    return std::make_unique<AsioStream<Object>>(Object(loop.context(), descriptor.release()),
                                                std::move(handlers));
}

}  // namespace vkit::os
