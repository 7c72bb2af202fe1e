#pragma once

#include <gmock/gmock.h>

#include <string>

#include "core/error.hpp"

namespace vkit::test {

inline auto is_refused_with(const std::string& text) {
    return testing::ThrowsMessage<InputError>(testing::HasSubstr(text));
}

inline auto fails_with(const std::string& text) {
    return testing::ThrowsMessage<Failure>(testing::HasSubstr(text));
}

}  // namespace vkit::test
