// Jest's jsdom environment hides these globals, or has lesser ones in their place. A CommonJS
// bundle takes those that it uses from Node's modules.
export { Blob } from 'node:buffer'
export { webcrypto as crypto } from 'node:crypto'
export { TextDecoder, TextEncoder } from 'node:util'
