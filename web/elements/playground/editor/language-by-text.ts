/** Code in the scene is ShaderLab or GLSL by its first word, so pasting one over the other changes the language. */
import { Compartment, EditorState, type Extension } from '@codemirror/state';
import { isShaderLab } from '../shaderlab.js';

export function languageByText(code: string, languages: { shaderLab: Extension; glsl: Extension }): Extension {
  const languageOf = (text: string): Extension => (isShaderLab(text) ? languages.shaderLab : languages.glsl);
  const slot = new Compartment();
  const follow = EditorState.transactionExtender.of(({ docChanged, newDoc, startState }) => {
    const language = docChanged && languageOf(newDoc.toString());
    return language && language !== slot.get(startState) ? { effects: slot.reconfigure(language) } : null;
  });
  return [slot.of(languageOf(code)), follow];
}
