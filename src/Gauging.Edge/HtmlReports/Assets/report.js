// The report's script. PageScript.cs joins it and all that it imports into one.
import { unpack } from './part-data.js';
import { placeForView, showResult } from './result-view.js';
import { makeTurnable } from './turn.js';

makeTurnable(document);
const place = placeForView(document.body);
if (place) showResult(document.body, place, unpack(JSON.parse(place.textContent ?? '')));
