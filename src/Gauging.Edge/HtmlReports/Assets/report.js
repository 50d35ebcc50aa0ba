// The report's script. PageScript.cs joins it and all that it imports into one.
import { makeTurnable } from './turn.js';

makeTurnable(document);
