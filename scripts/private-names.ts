// Finds the property names that never leave the widget, so that the minifier may shorten them.
// A name counts only if the type checker traces every use of it to a class or an interface in src/.
import { resolve } from 'node:path';
import ts from 'typescript';

const SOURCE = resolve('src').replaceAll('\\', '/');
/** Marks a class, an interface or a member that other code knows by name. */
const KEEP = 'external';

function isOurs(node: ts.Node): boolean {
  return node.getSourceFile().fileName.startsWith(SOURCE);
}

function hasTag(node: ts.Node, tag: string): boolean {
  return ts.getJSDocTags(node).some(({ tagName }) => tagName.text === tag);
}

function isPrivateMember(declaration: ts.Node): boolean {
  const holder = ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent;
  const isNamedType = ts.isClassDeclaration(holder) || ts.isInterfaceDeclaration(holder);
  return isNamedType && isOurs(holder) && !hasTag(holder, KEEP) && !hasTag(declaration, KEEP);
}

function alternativesOf(type: ts.Type | undefined): ts.Type[] {
  if (!type) return [];
  return type.isUnion() ? type.types : [type];
}

/** The names that a user of the package can meet, starting from its exports. */
function publicNames(checker: ts.TypeChecker, entry: ts.SourceFile): Set<string> {
  const names = new Set<string>();
  const seen = new Set<ts.Node>();
  const follow = (symbol?: ts.Symbol): void => {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const declaration of target?.declarations ?? []) {
      if (isOurs(declaration) && !seen.has(declaration)) visit(declaration);
    }
  };
  const visit = (node: ts.Node): void => {
    seen.add(node);
    const { name } = node as ts.NamedDeclaration;
    if (name && ts.isIdentifier(name)) names.add(name.text);
    if (ts.isBlock(node) || hasTag(node, 'internal') || (name && ts.isPrivateIdentifier(name))) return;
    if (ts.isTypeReferenceNode(node)) follow(checker.getSymbolAtLocation(node.typeName));
    if (ts.isExpressionWithTypeArguments(node)) follow(checker.getSymbolAtLocation(node.expression));
    ts.forEachChild(node, visit);
  };
  const module = checker.getSymbolAtLocation(entry);
  if (module) checker.getExportsOfModule(module).forEach(follow);
  return names;
}

/** The name that `node` uses as a property, with the types that have it. */
function useOf(node: ts.Node, checker: ts.TypeChecker): { name: ts.Node; types: ts.Type[] } | undefined {
  const typesAt = (place: ts.Node): ts.Type[] =>
    alternativesOf(checker.getTypeAtLocation(place)).map((type) => checker.getApparentType(type));
  if (ts.isPropertyAccessExpression(node)) return { name: node.name, types: typesAt(node.expression) };
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent))
    return { name: node.propertyName ?? node.name, types: typesAt(node.parent) };
  const { name, parent } = node as ts.NamedDeclaration;
  if (!name) return undefined;
  if (ts.isObjectLiteralExpression(parent))
    return { name, types: alternativesOf(checker.getContextualType(parent)) };
  if (!ts.isClassDeclaration(parent)) return undefined;
  // A member may stand in for one that the browser or a library calls.
  const inherited = parent.heritageClauses?.flatMap(({ types }) => types.flatMap(typesAt)) ?? [];
  return { name, types: [...typesAt(parent), ...inherited] };
}

function shortNames(): string[] {
  const letters = [...'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'];
  return [...letters, ...letters.flatMap((first) => letters.map((second) => first + second))];
}

/** A short name for each private one. Those that are used most get the shortest. */
export function shortenPrivateNames(): Record<string, string> {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile) as { config: object };
  const { options, fileNames } = ts.parseJsonConfigFileContent(
    { ...config, include: ['src'] },
    ts.sys,
    resolve('.'),
  );
  const program = ts.createProgram(fileNames, { ...options, types: [] });
  const checker = program.getTypeChecker();
  const entry = program.getSourceFile(`${SOURCE}/api.ts`);
  if (!entry) throw new Error('src/api.ts is missing.');
  const kept = publicNames(checker, entry);
  const uses = new Map<string, number>();

  const visit = (node: ts.Node): void => {
    if (ts.isStringLiteralLike(node)) kept.add(node.text);
    const use = useOf(node, checker);
    if (use && ts.isIdentifier(use.name)) {
      const { text } = use.name;
      const declarations = use.types.flatMap((type) => type.getProperty(text)?.declarations ?? []);
      if (declarations.length === 0 || !declarations.every(isPrivateMember)) kept.add(text);
      uses.set(text, (uses.get(text) ?? 0) + 1);
    }
    ts.forEachChild(node, visit);
  };
  program.getSourceFiles().filter(isOurs).forEach(visit);

  const free = shortNames().filter((name) => !uses.has(name) && !kept.has(name));
  const mostUsedFirst = [...uses].filter(([name]) => !kept.has(name)).sort(([, a], [, b]) => b - a);
  return Object.fromEntries(mostUsedFirst.map(([name], index) => [name, free[index] ?? name]));
}
