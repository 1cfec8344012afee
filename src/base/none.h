// The index that refers to nothing.
#ifndef CAMTEX_BASE_NONE_H
#define CAMTEX_BASE_NONE_H

enum { NONE = -1 };

#endif
