// What newer browsers have, and TypeScript's own library does not yet describe.

interface Uint8ArrayConstructor {
  fromBase64?(base64: string): Uint8Array<ArrayBuffer>;
}
