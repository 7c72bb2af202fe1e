#include "project/compile/c1603/compiler.hpp"
#include "project/compile/kits/compiler.hpp"

namespace vkit {

const Compiler& compiler_of(Controller controller) {
    return controller == Controller::c1603 ? c1603::compiler() : kits::compiler();
}

}  // namespace vkit
