/** Which files on disk an #include may read. A shader from anywhere may be opened, and must not reach all the disk. */
import fs from 'node:fs';
import path from 'node:path';

/** The folders that Unity keeps at the root of a project. */
const UNITY_FOLDERS = ['Assets', 'Packages'];
/** What marks the root of a package or a repository. */
const ROOT_MARKS = ['package.json', '.git'];

/** The folder itself, and then each one above it. */
function ancestorsOf(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}

/** The path with its symbolic links resolved, as far as it exists. */
function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    const parent = path.dirname(file);
    return parent === file ? file : path.join(realPath(parent), path.basename(file));
  }
}

/** The folder, and the nearest Unity project and the nearest package or repository that it is in. */
function rootsAround(folder: string): string[] {
  const ancestors = ancestorsOf(path.resolve(folder));
  const unityFolder = ancestors.find((ancestor) => UNITY_FOLDERS.includes(path.basename(ancestor)));
  const marked = ancestors.find((ancestor) => ROOT_MARKS.some((mark) => fs.existsSync(path.join(ancestor, mark))));
  return [folder, unityFolder && path.dirname(unityFolder), marked].filter((root) => root !== undefined);
}

/** `folders` are those of the scene and of the shaders that it names. */
export function isWithinBounds(include: string, folders: string[]): boolean {
  const roots = [process.cwd(), ...[...new Set(folders)].flatMap(rootsAround)].map(realPath);
  return ancestorsOf(realPath(include)).some((ancestor) => roots.includes(ancestor));
}
