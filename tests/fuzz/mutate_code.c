// Most changes to bytes only break a shader's syntax. So most changes here put one piece of the input in the place of
// another of its kind, which reaches the checks of types and the emitter.
#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

// libFuzzer's own mutator.
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);

typedef enum PieceKind { WORD, OPERATOR, PARENTHESES, LINE, PIECE_KIND_COUNT } PieceKind;

typedef struct Piece {
  size_t start, end;
} Piece;

static bool is_in(PieceKind kind, uint8_t c) {
  if (kind == WORD) return isalnum(c) || c == '_';
  if (kind == OPERATOR) return c && strchr("+-*/%<>=!&|^~", c);
  return c != '\n';
}

// The first piece that reaches past `from`. It is empty if there is none.
static Piece find_piece(const uint8_t *data, size_t size, PieceKind kind, size_t from) {
  while (from < size && !(kind == PARENTHESES ? data[from] == '(' : is_in(kind, data[from]))) from++;
  Piece piece = {from, from};
  if (kind == PARENTHESES) {
    for (int depth = 0; piece.end < size && (depth > 0 || piece.end == from); piece.end++)
      depth += (data[piece.end] == '(') - (data[piece.end] == ')');
    return piece;
  }
  while (piece.start > 0 && is_in(kind, data[piece.start - 1])) piece.start--;
  while (piece.end < size && is_in(kind, data[piece.end])) piece.end++;
  return piece;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed) {
  PieceKind kind = rand_r(&seed) % (PIECE_KIND_COUNT + 1);
  if (size == 0 || kind == PIECE_KIND_COUNT) return LLVMFuzzerMutate(data, size, max_size);

  Piece old = find_piece(data, size, kind, rand_r(&seed) % size);
  Piece other = find_piece(data, size, kind, rand_r(&seed) % size);
  uint8_t copy[256];
  size_t length = other.end - other.start, new_size = size - (old.end - old.start) + length;
  if (length > sizeof copy || new_size > max_size) return LLVMFuzzerMutate(data, size, max_size);

  memcpy(copy, data + other.start, length);
  memmove(data + old.start + length, data + old.end, size - old.end);
  memcpy(data + old.start, copy, length);
  return new_size;
}
