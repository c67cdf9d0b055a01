// Gives fetch_quad(index), for whichever kind of record is being drawn.
#include "place.glsl" // here, since a file is taken in only where it is first named
#if PARTICLES
#include "particle_record.glsl"
#else
#include "sprite_record.glsl"
#endif
