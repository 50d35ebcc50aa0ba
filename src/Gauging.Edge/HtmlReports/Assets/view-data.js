// What the station and the report hand to the 3D view. The folder PartViews writes it.
// All places are in the plan's coordinates and unit. An index counts from 0.

/** @typedef {string} Float32s Base64 of a little-endian Float32Array */
/** @typedef {string} Uint32s Base64 of a little-endian Uint32Array */
/** @typedef {string} Int32s Base64 of a little-endian Int32Array */
/** @typedef {string} Uint8s Base64 of a Uint8Array */
/** @typedef {string} Directions Base64 of an Int8Array: x, y and z of each unit vector, times 127. All 0 where it is unknown */
/** @typedef {[x: number, y: number, z: number]} Place */
/** @typedef {[first: number, count: number]} Run */

/**
 * A result, a part in progress or a plan alone.
 * @typedef {object} ViewData
 * @property {'result' | 'progress' | 'plan'} kind
 * @property {string} part
 * @property {'mm' | 'inch'} units
 * @property {string} shape_key The same for two documents with the same shape
 * @property {Shape | null} shape Null where the request's `have` named this key
 * @property {Points} points
 * @property {Characteristic[]} characteristics The gravest first; empty unless it is a result
 * @property {Unjudged[]} unjudged
 * @property {Need[]} needs The features that still need hits, the next first
 * @property {Advised[]} advice Where further hits would settle an undecided part, the best first
 * @property {string[]} notes Sentences to show with the view, such as why it has no points
 */

/**
 * The nominal part. Seen from outside the material, a triangle's corners run anticlockwise.
 * @typedef {object} Shape
 * @property {boolean} model False for an outline that is made up from the features. Its body has no holes: see `Face.body`
 * @property {[low: Place, high: Place]} box
 * @property {Float32s} vertices x, y and z of each. No two faces share one
 * @property {Directions} normals Of each vertex, out of the material
 * @property {Uint32s} triangles Three vertices each
 * @property {Float32s} lines The edges: x, y and z of both ends of each straight piece
 * @property {Face[]} faces
 * @property {Feature[]} features
 */

/**
 * @typedef {object} Face
 * @property {number | null} id Its number in the model's file
 * @property {Run} triangles
 * @property {Run} lines
 * @property {boolean} body It belongs to a made-up body, which hides the features within unless it is drawn see-through
 */

/**
 * @typedef {object} Feature
 * @property {string} name
 * @property {number[]} faces Indices into the shape's faces. A constructed feature has those of its parents
 * @property {Place} at Where its label belongs
 * @property {number[]} parents Of a constructed feature: the measured features that it is made from
 */

/**
 * The measured points that are drawn: on the surface, at 20 °C.
 * @typedef {object} Points
 * @property {number} count
 * @property {number} left_out How many more were measured
 * @property {Float32s} places x, y and z of each
 * @property {Directions} normals Out of the material
 * @property {Int32s} features An index into the shape's features; −1 for none
 * @property {Uint8s} kinds 0 gauged; 1 on an edge or an unjudged face; 2 a stray; 3 a flaw; 4 removed by the outlier filter
 * @property {Float32s} shares The size of its largest share of any characteristic; NaN where none judges it
 */

/**
 * A tolerance, size or dimension. A share is the part of the tolerance that is used, and is out beyond 1 or below −1.
 * @typedef {object} Characteristic
 * @property {string} id As in the result
 * @property {'tolerance' | 'size' | 'dimension'} kind
 * @property {string} tab The `data-tab` of the section that shows it
 * @property {string} label As on the drawing
 * @property {'pass' | 'undecided' | 'fail'} verdict
 * @property {number} used The share that the result gives. It counts the surface between and beyond the hits
 * @property {boolean} seated The points and marks are those of a gauge seated on all but the culprits, which `used` is not
 * @property {number[]} features Indices into the shape's features, as are the next two
 * @property {number[]} datums
 * @property {number[]} culprits Where it fails: the features to blame
 * @property {boolean} signed Whether shares run from −1 to 1. Otherwise they run from 0 to 1
 * @property {string} quantity What a deviation is, in a few words for the legend
 * @property {[low: string, high: string]} ends What the two ends of the scale mean, in a word or two
 * @property {'mm' | 'inch' | 'deg'} units Of its deviations
 * @property {Uint32s} points Indices of the drawn points that it judges
 * @property {Float32s} shares Of each of those
 * @property {Float32s} deviations Of each of those
 * @property {Mark[]} marks Of each feature that does not pass, the worst first; or else of its worst feature
 */

/**
 * The worst place of a feature. It may lie between or beyond the hits, or on an axis.
 * @typedef {object} Mark
 * @property {Place} at
 * @property {number} feature
 * @property {number} share
 * @property {number} deviation
 */

/**
 * @typedef {object} Unjudged
 * @property {string} label
 * @property {string} reason
 * @property {boolean} doubt It keeps a part from passing. Otherwise the plan leaves it to another check
 * @property {Place} [at] Where it lies, if it has a place
 * @property {number[]} faces Indices into the shape's faces; empty where they are unknown
 */

/**
 * @typedef {object} Need
 * @property {number} feature
 * @property {number} taken
 * @property {number} needed The fewest hits in all
 * @property {number[]} faces Its faces or, of a set of faces, those that have no hit yet
 */

/**
 * @typedef {object} Advised
 * @property {number} feature
 * @property {Place} at
 * @property {Place} normal Out of the material
 * @property {string[]} serves The ids of the characteristics
 */

export {};
