// The GLSL programs of the 3D view.
import { SYMBOLS } from './point-styles.js';

/** Where each attribute is bound, in every program. */
export const ATTRIBUTES = { place: 0, normal: 1, feature: 2, style: 3 };

/** A point whose normal is turned from the eye by more than this cosine is on the far side. A wall seen edge on is not. */
export const FAR_SIDE = -0.1;

/** Of the part's radius: a point so little behind another feature's face is at their common edge. */
export const EDGE_DEPTH = 0.01;

const HEAD = `#version 300 es
  precision highp float;
  precision highp int;
  precision highp isampler2D;
`;

const VERTEX_HEAD = `${HEAD}
  layout(location = ${ATTRIBUTES.place}) in vec3 place;
  layout(location = ${ATTRIBUTES.normal}) in vec3 normal;
  layout(location = ${ATTRIBUTES.feature}) in float feature;
  layout(location = ${ATTRIBUTES.style}) in vec4 style;
  uniform mat4 projection;
  uniform mat3 axes;
`;

const SURFACE = `${VERTEX_HEAD}
  out vec3 facing;
  out float depth;
  flat out int owner;
  invariant gl_Position;
  void main() {
    facing = normal * axes;
    owner = int(feature);
    gl_Position = projection * vec4(place, 1);
    depth = gl_Position.z;
  }`;

/** Lit from the upper left and from the eye, and from both sides. */
const SHADED = `${HEAD}
  uniform vec4 colour;
  uniform float hatch;
  in vec3 facing;
  out vec4 pixel;
  void main() {
    vec3 n = normalize(facing.z < 0.0 ? -facing : facing);
    float light = 0.6 + 0.2 * n.z + 0.26 * max(dot(n, normalize(vec3(-0.4, 0.75, 0.55))), 0.0);
    if (hatch > 0.0 && fract((gl_FragCoord.x - gl_FragCoord.y) / hatch) < 0.2) light *= 0.84;
    pixel = vec4(colour.rgb * light, 1) * colour.a;
  }`;

/** An edge is seen if a pixel beside it has no face before it. The depth test is too coarse for lines on some drivers. */
const EDGE = `${HEAD}
  uniform isampler2D nearest;
  uniform vec4 colour;
  uniform float slack;      // a depth of a few pixels
  uniform float behind;     // the opacity where it is hidden
  in float depth;
  out vec4 pixel;
  void main() {
    bool isSeen = false;
    for (int corner = 0; corner < 4; corner++) {
      ivec2 face = texelFetch(nearest, ivec2(gl_FragCoord.xy) + 2 * ivec2(corner & 1, corner >> 1) - 1, 0).xy;
      isSeen = isSeen || face.y == 0 || depth < intBitsToFloat(face.x) + slack;
    }
    pixel = vec4(colour.rgb, 1) * (isSeen ? colour.a : behind);
  }`;

/** The depth and the feature of what is nearest to the eye. */
const NEAREST = `${HEAD}
  flat in int owner;
  out ivec2 nearest;
  void main() {
    nearest = ivec2(floatBitsToInt(2.0 * gl_FragCoord.z - 1.0), owner + 2);
  }`;

/**
 * A depth test would cut a symbol in half on a slope, and bury a point where material is missing. So a point is seen or hidden
 * as a whole: it is seen if the face in front of its middle is its own feature's, or is no nearer than it.
 */
const POINT = `${VERTEX_HEAD}
  uniform isampler2D nearest;
  uniform vec2 sizes;       // of a disc, and of what is out of tolerance
  uniform float edgeDepth;
  uniform vec2 ghosts;      // the opacity of each, where it is hidden
  uniform float speck;      // the opacity of a point that is not judged
  uniform bool seeThrough;
  flat out vec4 colour;
  flat out int symbol;
  flat out float size;
  flat out float hollow;

  bool isSeen(vec3 at) {
    if ((normal * axes).z < ${FAR_SIDE}) return false;
    ivec2 extent = textureSize(nearest, 0);
    ivec2 middle = ivec2((at.xy + 1.0) / 2.0 * vec2(extent));
    for (int corner = 0; corner < 4; corner++) {
      ivec2 beside = clamp(middle + 2 * ivec2(corner & 1, corner >> 1) - 1, ivec2(0), extent - 1);
      ivec2 face = texelFetch(nearest, beside, 0).xy;
      bool isOwn = feature >= 0.0 && face.y == int(feature) + 2;
      if (face.y == 0 || isOwn || at.z < intBitsToFloat(face.x) + edgeDepth) return true;
    }
    return false;
  }

  void main() {
    gl_Position = projection * vec4(place, 1);
    symbol = int(style.a);
    bool isLarge = symbol >= ${SYMBOLS.above};
    bool isHidden = !seeThrough && !isSeen(gl_Position.xyz);
    hollow = float(isLarge && isHidden);
    colour = vec4(style.rgb / 255.0, !isHidden ? 1.0 : isLarge ? ghosts.y : ghosts.x);
    if (symbol == ${SYMBOLS.speck}) colour.a *= speck;
    size = isLarge ? sizes.y : sizes.x * (symbol == ${SYMBOLS.speck} ? 0.5 : isHidden ? 0.75 : 1.0);
    gl_PointSize = size + 1.0;
    if (colour.a == 0.0) gl_Position = vec4(2, 2, 2, 1);
  }`;

const SYMBOL = `${HEAD}
  uniform float rim;        // the width of a symbol's outline
  flat in vec4 colour;
  flat in int symbol;
  flat in float size;
  flat in float hollow;
  out vec4 pixel;

  /** How far p is inside the symbol, whose radius is 1. The y axis points down. */
  float depthIn(vec2 p) {
    if (symbol == ${SYMBOLS.cross}) return min(0.3 - abs(abs(p.x) - abs(p.y)) * 0.707, 1.0 - length(p));
    if (symbol < ${SYMBOLS.above}) return 1.0 - length(p);
    float y = (symbol == ${SYMBOLS.above} ? p.y : -p.y) - 0.15;
    return 0.57 - max(y, 0.866 * abs(p.x) - 0.5 * y);
  }

  void main() {
    float inside = depthIn((2.0 * gl_PointCoord - 1.0) * (size + 1.0) / size) * size / 2.0;
    float core = clamp(inside - rim + 0.5, 0.0, 1.0);
    vec3 paint = colour.rgb;
    if (hollow > 0.0 && symbol != ${SYMBOLS.cross}) paint = mix(paint, vec3(1), clamp(inside - 0.13 * size + 0.5, 0.0, 1.0));
    else if (symbol >= ${SYMBOLS.above}) paint = mix(size > 12.0 * rim ? vec3(1) : 0.6 * paint, paint, core);
    else if (symbol == ${SYMBOLS.disc} && size > 6.0 * rim) paint = mix(0.35 * paint, paint, core);
    pixel = vec4(paint, 1) * colour.a * clamp(inside + 0.5, 0.0, 1.0);
  }`;

/** Each is a vertex shader and a fragment shader. */
export const PROGRAMS = {
  nearest: [SURFACE, NEAREST],
  faces: [SURFACE, SHADED],
  edges: [SURFACE, EDGE],
  points: [POINT, SYMBOL],
};
