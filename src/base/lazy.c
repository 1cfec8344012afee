#include "base/lazy.h"

RarePart camtex_rare_part;

bool camtex_require_rare_part(CamtexError *error) {
  if (!camtex_rare_part.is_missing) return true;
  camtex_rare_part.is_wanted = true;
  return camtex_fail(error, CAMTEX_ASSET, "This file needs camtex-rare.js.");
}
