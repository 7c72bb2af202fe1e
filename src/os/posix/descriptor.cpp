#include "os/posix/descriptor.hpp"

#include <asio/io_context.hpp>
#include <asio/posix/stream_descriptor.hpp>

#include "os/asio_stream.hpp"

namespace vkit::os {

std::unique_ptr<Stream> stream_of(EventLoop& loop, Descriptor descriptor,
                                  Stream::Callbacks callbacks) {
    using Object = asio::posix::stream_descriptor;
    return std::make_unique<AsioStream<Object>>(Object(loop.context(), descriptor.release()),
                                                std::move(callbacks));
}

}  // namespace vkit::os
