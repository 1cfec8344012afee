// node tools/embed-shaders.mjs FOLDER: writes shaders.c and shaders.h there. CMake calls it.
import { embedShaders } from './lib/shaders.mjs';

embedShaders(process.argv[2]);
