/** The editor's tabs, besides the scene's own. */
import type { ShaderFile } from '../session/shader-files.js';
import { isShaderFile, isShaderLab } from '../shaderlab.js';
import { exactPathOf } from '../sources/files.js';
import { type GlslPart, glslOf } from './glsl-parts.js';

export interface FileTab {
  id: string;
  label: string;
  storage: 'shaderFile';
  file: ShaderFile;
}

export type Tab = GlslPart | FileTab;

/** The label has the file's folder too if another of `files` has the same name. */
export function fileTab(file: ShaderFile, files: ShaderFile[]): FileTab {
  const isAmbiguous = files.some(({ url, name }) => name === file.name && url !== file.url);
  const label = isAmbiguous ? exactPathOf(file.url).split('/').slice(-2).join('/') : file.name;
  return { id: `file ${file.requestedAs}`, label, storage: 'shaderFile', file };
}

export function languageOf(tab: Tab): 'GLSL' | 'ShaderLab' | 'HLSL' {
  if (tab.storage === 'shaderFile') return isShaderFile(tab.file.name) ? 'ShaderLab' : 'HLSL';
  return tab.storage === 'inline' && isShaderLab(glslOf(tab.node)) ? 'ShaderLab' : 'GLSL';
}
