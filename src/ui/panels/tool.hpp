#pragma once

#include "ui/tabs/tool.hpp"
