#include "project/compile/c1603/compiler.hpp"
#include "project/compile/s02/compiler.hpp"

namespace vkit {

const Compiler& compiler_of(Controller controller) {
    return controller == Controller::c1603 ? c1603::compiler() : s02::compiler();
}

}  // namespace vkit
