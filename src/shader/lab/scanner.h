// The tokens of ShaderLab, and what all parts of its parser share. As in the compiler, an error does not return.
#ifndef CAMTEX_SHADER_LAB_SCANNER_H
#define CAMTEX_SHADER_LAB_SCANNER_H

#include "base/memory.h"
#include "shader/front/unit.h"
#include "shader/source.h"

#include <stdbool.h>
#include <stddef.h>

// It always stands at the start of a token, or at the end of the text.
typedef struct CodeBlock {
  Source source;
  bool cg; // it is a CGINCLUDE or a CGPROGRAM, and not the HLSL form
} CodeBlock;

enum { MAX_INCLUDE_BLOCKS = 64 };

// The CGINCLUDE blocks of a file. As in Unity, each holds for all of its programs, whatever braces it stands in.
typedef struct IncludeBlocks {
  CodeBlock items[MAX_INCLUDE_BLOCKS];
  int count;
} IncludeBlocks;

typedef struct LabScanner {
  Unit *unit;
  Pool *pool; // for the result
  const char *at;
  Location location;       // of `at`
  IncludeBlocks *includes; // those read so far
} LabScanner;

// The text after any white space and comments.
const char *camtex_lab_skip_space(const char *text);

// The length of the name or number at the start of the text.
size_t camtex_lab_word_length(const char *text);

// Whether the text starts with this whole word, in any letter case.
bool camtex_lab_word_is(const char *text, const char *word);

// Moves past `length` bytes, and on to the next token.
void camtex_lab_advance(LabScanner *scanner, size_t length);

// "Expected `wanted`, not TOKEN."
_Noreturn void camtex_lab_fail_expected(LabScanner *scanner, const char *wanted);

// These move past the token only if it is there.
bool camtex_lab_accept(LabScanner *scanner, char symbol);
bool camtex_lab_accept_word(LabScanner *scanner, const char *word);

// `words` has a space after each, and other spellings of a word follow it after a slash: "Off/False On/True ". The
// result counts the spaces before the word, and is NONE for any other token.
int camtex_lab_accept_among(LabScanner *scanner, const char *words);

// These fail unless such a token is there. `what` is a noun for the error. Strings are in the scanner's pool.
void camtex_lab_expect(LabScanner *scanner, char symbol);
int camtex_lab_expect_among(LabScanner *scanner, const char *words, const char *what);
const char *camtex_lab_expect_name(LabScanner *scanner, const char *wanted);
const char *camtex_lab_expect_string(LabScanner *scanner, const char *wanted);
float camtex_lab_expect_number(LabScanner *scanner);

bool camtex_lab_at_number(const LabScanner *scanner);

// A number, or from 2 to 4 of them in parentheses. A list's missing fourth is 1.
void camtex_lab_expect_numbers(LabScanner *scanner, float numbers[4]);

// In a block whose { has been read: whether it goes on. If not, this reads its }.
bool camtex_lab_block_continues(LabScanner *scanner, Location start);
// Moves past a block in braces, whatever it holds.
void camtex_lab_skip_block(LabScanner *scanner);

// At a word such as CGPROGRAM: moves past the code and the word `end`, and returns the code.
Source camtex_lab_expect_code(LabScanner *scanner, const char *end);

// Memory in the scanner's pool.
__attribute__((returns_nonnull)) void *camtex_lab_alloc(LabScanner *scanner, size_t count, size_t size);
const char *camtex_lab_copy(LabScanner *scanner, const char *text, size_t length);
#define LAB_NEW(scanner, type, count) ((type *)camtex_lab_alloc((scanner), (count), sizeof(type)))

// Fails if there are `limit` of `what` already.
void camtex_lab_check_room(LabScanner *scanner, int count, int limit, const char *what);

#endif
