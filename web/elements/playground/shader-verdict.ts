/** Says which camera textures a material's shader puts its object in, which is what whoever opens one wants to know. */
import { TEXTURES } from '../../core/textures.js';
import type { CamtexInspector } from '../inspector/inspector.js';
import { renderedCameraTextures } from '../inspector/textures.js';
import { memberOf, objectsOf, stringOf, treeOf } from './json.js';
import { type Notice, notices } from './session/notices.js';

/** In the scene around a material's shader, it is the object that has the shader and moves. */
function subjectOf(sceneText: string): string | undefined {
  const subject = objectsOf(treeOf(sceneText)).find(
    (object) => stringOf(memberOf(object, 'material')) && memberOf(object, 'angularVelocity'),
  );
  return stringOf(memberOf(subject, 'name'));
}

async function showReasons(inspector: CamtexInspector): Promise<void> {
  // The drawer follows only a change of `details`, and the user may have closed it since the last one.
  for (const details of ['none', 'missing'] as const) {
    inspector.details = details;
    await inspector.updateComplete;
  }
  inspector.scrollIntoView({ block: 'end' });
}

/** `undefined` for the scene around an effect, or one that the user has changed beyond recognition. */
export function shaderVerdict(inspector: CamtexInspector, sceneText: string): Notice | undefined {
  const { renderer } = inspector;
  const name = subjectOf(sceneText);
  if (!renderer || !name) return undefined;
  try {
    const textures = renderedCameraTextures(renderer.info());
    const explanation = renderer.explain(name);
    const titlesOf = (included: boolean): string[] =>
      textures
        .filter((texture) => explanation[texture].included === included)
        .map((texture) => TEXTURES[texture].title);
    return textures.length > 0
      ? notices.verdict(name, titlesOf(true), titlesOf(false), () => showReasons(inspector))
      : undefined;
  } catch {
    return undefined; // a later load has replaced the scene of this frame, and will have its own verdict
  }
}
