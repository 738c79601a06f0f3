// The parts that `import` uses of packages that come without types.
declare module 'sql.js' {
  export interface Statement {
    step(): boolean;
    getAsObject(): Record<string, unknown>;
  }
  export interface Database {
    prepare(sql: string): Statement;
    close(): void;
  }
  export default function load(options: {
    wasmBinary: Uint8Array;
  }): Promise<{ Database: new (bytes: Uint8Array) => Database }>;
}

declare module 'sql.js/dist/sql-wasm-browser.wasm?url' {
  /** In a library build, a `data:` URL. */
  const url: string;
  export default url;
}
