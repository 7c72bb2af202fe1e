// vkit as a library: NKK's engineering kits and LCD pushbuttons, in virtual time.
//
// Every object is a value with a clock of its own: no threads, files or globals. A copy is a
// snapshot. A bad argument throws std::invalid_argument and changes nothing.
#pragma once

#include "vkit/displays.hpp"
#include "vkit/glass.hpp"
#include "vkit/virtual_kit.hpp"
