/** What the playground's templates may read and do. The workbench provides it. */
import type { SceneElement } from '../../shared/scene-element.js';
import type { Editor } from '../editor/editor.js';
import type { Preview } from '../preview.js';
import type { Notice } from '../session/notices.js';
import type { Session } from '../session/session.js';
import type { Dialogs } from './dialogs.js';
import type { DropZone } from './drop-zone.js';

export interface ViewContext {
  /** The `<camtex-playground>`. */
  readonly host: SceneElement;
  readonly session: Session;
  readonly preview: Preview;
  readonly dialogs: Dialogs;
  readonly dropZone: DropZone;
  /** `undefined` until its code has been fetched, and while the host is off the page. */
  readonly editor: Editor | undefined;
  readonly notice: Notice | undefined;

  /** `undefined` takes the notice away. */
  showNotice(notice: Notice | undefined): void;
  /** Saves the scene's text as a file. */
  download(): void;
  /** Listens to the inspector, and fires each of its events again from the host. */
  readonly onInspectorEvent: (event: Event) => void;
}
