// A temporary folder of this run's own. It starts with the files that are built in, and is removed at the end.
#pragma once

#include <string>

// The full path of a file in it, such as "samples/scenarios/cafe.json".
std::string scratch(const std::string& name);

std::string read_file(const std::string& path);

void write_file(const std::string& path, const std::string& text);
