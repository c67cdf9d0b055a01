#pragma once

// Widens a float to the short decimal that it stands for, if there is one: 0.1F becomes 0.1 and
// not 0.10000000149. So a script that stores 0.7 reads back a number that equals 0.7, and an
// interpreted rule compares a field with a literal as a compiled rule does in single precision.
double widen_decimal(float value);
