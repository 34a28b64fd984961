/** `import text from './page.css?raw'` gives a file's text, in the build and in tests alike. */
declare module '*?raw' {
  const text: string;
  export default text;
}
