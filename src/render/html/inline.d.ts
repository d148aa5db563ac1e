/** The build turns such an import into the file's text, bundled for a browser. */
declare module "*?inline" {
  const text: string;
  export default text;
}
