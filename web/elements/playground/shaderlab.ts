/** Tells ShaderLab files and their includes from a scene's other files. */

/** Both are for a path or a URL, which may end in a query or a fragment. The endings of includes are the compiler's. */
const SHADER_FILE = /^(?!data:).*\.shader([?#]|$)/is;
const INCLUDE_FILE = /^(?!data:).*\.(cginc|cg|hlsl|hlsli|hlslinc|glsl|glslinc|fx|fxh|h|inc)([?#]|$)/is;

export function isShaderFile(path: string): boolean {
  return SHADER_FILE.test(path);
}

export function isIncludeFile(path: string): boolean {
  return INCLUDE_FILE.test(path);
}

/** Whether the first token is `Shader`, which is the renderer's own rule. */
export function isShaderLab(text: string): boolean {
  const spaceOrComment = /\s+|\/\/.*|\/\*[\s\S]*?\*\//y;
  let start = 0;
  while (spaceOrComment.test(text)) start = spaceOrComment.lastIndex;
  const firstWord = /\w*/y;
  firstWord.lastIndex = start;
  return firstWord.exec(text)?.[0].toLowerCase() === 'shader';
}
