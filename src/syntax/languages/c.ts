import type { Language } from '../language.js';
import { cpp } from './cpp.js';

/** Read with the grammar of C++, which extends that of C. A header may be in either language, and counts as C++. */
export const c: Language = { ...cpp, name: 'C', files: /\.c$/ };
