#pragma once

#include "pty/cable.hpp"
