// node tools/size.mjs: checks the size of what is in dist/. `npm test -- size` builds it first.
import { main } from './lib/project.mjs';
import { checkSize } from './lib/size.mjs';

await main(checkSize);
