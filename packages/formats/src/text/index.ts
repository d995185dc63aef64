export { decodeText, encodeText, type DecodedText, type TextForm } from './text.js';
