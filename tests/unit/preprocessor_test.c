// The lexer and the preprocessor, on examples worked out from C's rules.
#include "shader/front/preprocessor.h"
#include "support/check.h"

#include <stdio.h>

static Source user_files[] = {
    {.file = "a.cginc", .text = "#define A 1\na __FILE__ __LINE__", .line = 1, .column = 1},
    {.file = "once.cginc", .text = "#pragma once\nonce", .line = 1, .column = 1},
    {.file = "self.cginc", .text = "\n#include \"self.cginc\"", .line = 1, .column = 1},
    {.file = "open.cginc", .text = "\n\n#if 1", .line = 1, .column = 1},
    {.file = "close.cginc", .text = "#endif", .line = 1, .column = 1},
    {.file = "large.cginc", .text = "", .line = 1, .column = 1},
};
enum { FILE_COUNT = sizeof user_files / sizeof *user_files };

typedef enum Mode { TOKENS, PLACES, SKIPPED, DIALECT } Mode;

typedef struct Job {
  const char *text;
  Mode mode;
  char result[1024];
} Job;

static void work(Unit *unit, void *context) {
  Job *job = context;
  SourceFiles files = {.items = user_files, .count = FILE_COUNT};
  Preprocessor *preprocessor = camtex_preprocessor_create(unit, &files, job->mode == DIALECT);
  camtex_preprocessor_define(preprocessor, "TARGET", "30");
  Source source = {.file = "main.shader", .text = job->text, .line = 1, .column = 1};
  const Token *token = camtex_preprocess(preprocessor, &source, 1);

  Buffer out = {0};
  for (; job->mode != SKIPPED && token->type != END_TOKEN; token = token->next) {
    camtex_buffer_add(unit, &out, "%s%s", out.length ? " " : "", token->spelling->text);
    if (job->mode == PLACES) camtex_buffer_add(unit, &out, "@%d:%d", token->at->line, token->at->column);
  }
  for (const Names *entry = unit->skipped_names; job->mode == SKIPPED && entry; entry = entry->next)
    camtex_buffer_add(unit, &out, "%s%s", out.length ? " " : "", entry->name);
  snprintf(job->result, sizeof job->result, "%s", buffer_text(&out));
}

// The tokens with a space between each two, or the error. It lasts until the next call.
static const char *run(Mode mode, const char *text) {
  static Job job;
  job = (Job){.text = text, .mode = mode};
  CamtexError error = {0};
  if (!camtex_unit_run(work, &job, &error))
    snprintf(job.result, sizeof job.result, "%s:%d:%d: %s", error.file, error.line, error.column, error.message);
  return job.result;
}

#define GIVES(text, expected) CHECK_TEXT(run(TOKENS, text), expected)
#define REFUSES(text, part) CHECK_CONTAINS(run(TOKENS, text), part)
#define HOLDS(condition) GIVES("#if " condition "\nyes\n#else\nno\n#endif", "yes")

static void splits_tokens(void) {
  GIVES("a+++b<<=c>>d^^e&&=f...g..h::i", "a ++ + b <<= c >> d ^^ e && = f ... g . . h :: i");
  GIVES("1.5e-3f+.5h-0xE+1 2.xx", "1.5e-3f + .5h - 0xE + 1 2.xx");
  GIVES("\"a \\\" // b\" c // d\ne /* f\n*/ g /*/ h */", "\"a \\\" // b\" c e g");
  GIVES("na\\\nme +\\ \t\r\n= /\\\n* x *\\\n/ 1 // y \\\n z", "name += 1");
  GIVES("\xEF\xBB\xBF#define X\xC2\xA0Y\rX \xC3\xA9'", "Y \xC3\xA9 '");
  REFUSES("a\n  /* b", "main.shader:2:3: This comment is never closed.");
}

static void places_tokens(void) {
  CHECK_TEXT(run(PLACES, "a\r\n\tb\rc /* \xC3\xA9 */ d \\\n e"), "a@1:1 b@2:2 c@3:1 d@3:11 e@4:2");
  CHECK_TEXT(run(PLACES, "#define IN(x) [x]\n#define OUT(x) -IN(x)\n  OUT(\n y)"), "-@3:3 [@3:3 y@4:2 ]@3:3");
  GIVES("#define HERE __LINE__\n\nHERE __FILE__", "3 \"main.shader\"");
}

static void expands_macros(void) {
  GIVES("#define A B\n#define B 1\nA\n#define B 2\nA\n#undef B\nA TARGET", "1 2 B 30");
  GIVES("#define F (x) x\n#define G(x) x\nF G G\n(1) G((a, b)) G()", "( x ) x G 1 ( a , b )");
  GIVES("#define NONE() 0\n#define TWO(a, b) b a\nNONE() TWO(,) TWO(TWO(1, 2), 3)", "0 3 2 1");
  GIVES("#define CALL(f, ...) f(__VA_ARGS__)\nCALL(a) CALL(b, 1, (2, 3))", "a ( ) b ( 1 , ( 2 , 3 ) )");
  GIVES("#define OPEN F(1,\n#define F(a, b) a + b\nOPEN 2)", "1 + 2");
  GIVES("#define F(a, b) a b\nF(1,\n#ifdef NO\n2\n#else\n3\n#endif\n)", "1 3");
  GIVES("#define HASH #\nHASH define X", "# define X");
}

static void stops_recursion(void) {
  GIVES("#define A A B\n#define B A B\nA", "A A B");
  GIVES("#define F(x) x F\nF(1)(2)", "1 F ( 2 )");
  GIVES("#define SELF SELF + 1\n#define ID(x) x\nID(ID(SELF))", "SELF + 1");
  GIVES("#define ID(x) x\nID(ID)(1)", "ID ( 1 )");
}

static void quotes_and_pastes(void) {
  GIVES("#define S(x) #x\n#define T(x) S(x)\nS( a  +b \"c\" ) S(TARGET) T(TARGET) S()",
        "\"a +b \\\"c\\\"\" \"TARGET\" \"30\" \"\"");
  GIVES("#define P(a, b, c) < a##b##c >\nP(x, y, z) P(, y, ) P(x, , z) P(, , ) P(1 2, 3 4, 5)",
        "< xyz > < y > < xz > < > < 1 23 45 >");
  GIVES("#define P(a, b) a ## b\nP(TAR, GET) P(TARGET, 1) P(+, =)", "30 TARGET1 +=");
  GIVES("#define ST(t) t##_ST.xy t##.z\nST(_Main)", "_Main_ST . xy _Main . z");
  GIVES("#define P(a, b) a##b\nP(/, *) P(/, /) x", "/ * / / x");
}

static void evaluates_conditions(void) {
  HOLDS("1 + 2 * 3 == 7 && 10 - 4 - 3 == 3 && (1 | 6 ^ 3 & 2) == 5 && 1 << 2 + 1 == 8");
  HOLDS("-7 / 2 == -3 && -7 % 2 == -1 && 7 % -2 == 1 && -8 >> 1 == -4 && ~0 == -1");
  HOLDS("-1 < 0 && -1 > 0u && 2 >= 2 && !(3 <= 2) && 0x10 == 020 && 4294967296L != 0");
  HOLDS("(0 ? 1 / 0 : 0 ? 5 : 6) == 6 && (1 || 1 % 0) && !(0 && 1 / 0)");
  HOLDS("(-9223372036854775807 - 1) / -1 < 0");
  HOLDS("defined TARGET && defined(TARGET) && !defined(OTHER) && OTHER == 0 && true && !false");
  HOLDS("TARGET >= 3.0 && 2.5f == 2;");
  GIVES("#define HAS defined(TARGET)\n#define ID(x) x\n#if HAS && ID(defined(TARGET))\nyes\n#endif", "yes");
  REFUSES("#if 1 / 0\n#endif", "1:7: This condition divides by zero.");
  REFUSES("#if (1\n#endif", "1:1: Expected \")\" at the end");
  REFUSES("#if F(1)\n#endif", "1:6: Expected an operator in this condition, not \"(\".");
  REFUSES("#if 1x\n#endif", "1:5: Expected a number");
  REFUSES("#if defined()\n#endif", "1:5: \"defined\" takes one name");
}

static void chooses_groups(void) {
  GIVES("#if 0\na\n#elif 1\nb\n#elif 1 / 0\nc\n#else\nd\n#endif", "b");
  GIVES("#if 0\n#if ?\n#else\na\n#endif\n#nonsense\nit's \"open\n#else\nb\n#endif", "b");
  GIVES("#ifdef TARGET || X\na\n#else if\nb\n#endif TARGET\n#ifndef TARGET\nc\n#endif;", "a");
  GIVES("#\n  # /* x */ pragma a b\n#warning w\n#line 9\nz", "z");
  CHECK_TEXT(run(SKIPPED, "a\n#if 0\nfloat _B, _B;\n#define C 1\n#endif"), "C _B float");
}

static void refuses_bad_directives(void) {
  REFUSES("\n#if 1", "2:1: This #if has no #endif.");
  REFUSES("#else", "1:1: This #else has no #if.");
  REFUSES("#if 1\n#else\n#elif 1\n#endif", "3:1: This #elif follows an #else.");
  REFUSES(" #error Don't do  this", "1:2: #error Don't do this");
  REFUSES("#defin X", "There is no directive #defin.");
  REFUSES("#define 1", "1:9: Expected the name of a macro after #define.");
  REFUSES("#define F(a,) a", "1:13: Expected the name of a macro's parameter.");
  REFUSES("#define F(a b) a", "1:13: Expected \")\"");
  REFUSES("#define F(a) a\n F(1, 2)", "2:2: The macro F takes 1 argument, not 2.");
  REFUSES("#define F(a, b) a\nF()", "The macro F takes 2 arguments, not 0.");
  REFUSES("#define F() a\nF(1)", "The macro F takes 0 arguments, not 1.");
  REFUSES("#define F(a) a\nF((1)", "2:1: This call of the macro F is never closed.");
}

static void includes_files(void) {
  GIVES("#include \"a.cginc\"\nA __LINE__", "a \"a.cginc\" 2 1 2");
  GIVES("#define FILE \"once.cginc\"\n#include FILE\n#include <once.cginc>\n#include \"once.cginc\";", "once");
  GIVES("#if 0\n#include \"missing.cginc\"\n#endif", "");
  REFUSES("\n#include \"missing.cginc\"", "main.shader:2:1: ");
  REFUSES("#include a.cginc", "Expected a file's name in quotes");
  REFUSES("#include \"open.cginc\"\n#endif", "open.cginc:3:1: This #if has no #endif.");
  REFUSES("#if 1\n#include \"close.cginc\"", "close.cginc:1:1: This #endif has no #if.");
}

static void has_the_dialects_rules(void) {
  CHECK_TEXT(run(DIALECT, "#include \"UnityCG.cginc\"\n#extension GL_X : enable\na"), "a");
  CHECK_CONTAINS(run(DIALECT, "#include \"a.cginc\""), "1:1: Only UnityCG.cginc can be included.");
  CHECK_TEXT(run(DIALECT, "a // b \\\nc"), "a c");
  CHECK_CONTAINS(run(DIALECT, "#version 300 es"), "1:1: Remove the #version line");
}

// `start`, then `piece` many times, then `end`. It lasts until the next call.
static const char *repeated(const char *start, const char *piece, int count, const char *end) {
  static char text[8192];
  int length = snprintf(text, sizeof text, "%s", start);
  for (int i = 0; i < count; i++) length += snprintf(text + length, sizeof text - length, "%s", piece);
  snprintf(text + length, sizeof text - length, "%s", end);
  return text;
}

#define CLOSE_TEN "))))))))))"
#define CLOSE_FORTY CLOSE_TEN CLOSE_TEN CLOSE_TEN CLOSE_TEN

static void has_limits(void) {
  const char *growth = "Macros expand to more than the limit of 1000000 tokens.";
  REFUSES(repeated("#define D(x) x x\n", "D(", 40, "1" CLOSE_FORTY), growth);
  REFUSES(repeated("#define P(x) x##x\n#define D(x) P(x)\n", "D(", 40, "a" CLOSE_FORTY), growth);
  REFUSES(repeated("#define S(x) #x\n#define D(x) S(x)\n", "D(", 40, "a" CLOSE_FORTY), growth);
  REFUSES(
      repeated("#define D(x) x\n", "D(", 240, CLOSE_FORTY CLOSE_FORTY CLOSE_FORTY CLOSE_FORTY CLOSE_FORTY CLOSE_FORTY),
      "2:401: The code is nested more than 200 deep.");
  REFUSES(repeated("#if ", "(", 300, ""), "nested more than 200 deep");
  REFUSES(repeated("#if ", "0?0:", 300, ""), "nested more than 200 deep");
  REFUSES(repeated("#define F(", "a,", 127, "a)"), "at most 127 parameters");
  REFUSES("#include \"self.cginc\"", "self.cginc:2:1: Includes are nested more than 32 deep.");

  static char spaces[1 << 20];
  memset(spaces, ' ', sizeof spaces - 1);
  user_files[FILE_COUNT - 1].text = spaces;
  REFUSES(repeated("", "#include \"large.cginc\"\n", 5, ""), "5:1: The includes come to more than the limit of 4 MiB.");
}

int main(void) {
  RUN(splits_tokens);
  RUN(places_tokens);
  RUN(expands_macros);
  RUN(stops_recursion);
  RUN(quotes_and_pastes);
  RUN(evaluates_conditions);
  RUN(chooses_groups);
  RUN(refuses_bad_directives);
  RUN(includes_files);
  RUN(has_the_dialects_rules);
  RUN(has_limits);
  return check_finish();
}
