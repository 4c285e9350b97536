// Writes the models of the guides into a folder: `npm run models:guides -- story`.
import { join } from 'node:path';
import { writeContent } from '../../src/node/content.ts';
import { guideModels } from '../support/guide-models.ts';

const [folder = 'dist'] = process.argv.slice(2);
for (const [name, bytes] of Object.entries(await guideModels())) writeContent(join(folder, name), bytes);
