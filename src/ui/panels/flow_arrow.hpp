#pragma once

#include "ui/tabs/flow_arrow.hpp"
