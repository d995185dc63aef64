// Finds what one set of API reports promises and another does not. The reports are read by the
// compiler, so an alias, a re-export or an inherited member counts as present.
import { join } from 'node:path';
import ts from 'typescript';
import { root } from './workspace.mjs';

/** Both arguments map a package's folder name to the text of its report. */
export function removals(released, current) {
  const [before, after] = [programOf(released), programOf(current)];
  const compare = comparer(before, after);
  return Object.keys(released).flatMap((name) => {
    const kept = after.exportsOf(name);
    return [...before.exportsOf(name)].flatMap(([key, symbol]) => {
      const path = `@equiripple/${name}: ${key}`;
      if (!kept.has(key)) return [`${path} is no longer exported.`];
      return ['value', 'type'].flatMap((meaning) => {
        const [was, is] = [before[meaning](symbol), after[meaning](kept.get(key))];
        if (was && !is) return [`${path} is no longer a ${meaning}.`];
        return was ? compare(was, is).map((fault) => path + fault) : [];
      });
    });
  });
}

function programOf(reports) {
  const pathOf = (name) => join(root, `${name}.report.d.ts`).replaceAll('\\', '/');
  const texts = new Map(
    Object.entries(reports).map(([name, report]) => [
      pathOf(name),
      `${/```ts\n([^]*)```/.exec(report)[1]}\nexport {};`,
    ]),
  );
  const options = {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    strict: true,
    types: [],
    paths: { '@equiripple/*': [pathOf('*')] },
  };
  const host = ts.createCompilerHost(options);
  host.fileExists = (path) => texts.has(path) || ts.sys.fileExists(path);
  host.readFile = (path) => texts.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...texts.keys()], options, host);
  const checker = program.getTypeChecker();
  const resolved = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return {
    checker,
    exportsOf(name) {
      const file = program.getSourceFile(pathOf(name));
      const symbols = file ? checker.getExportsOfModule(checker.getSymbolAtLocation(file)) : [];
      const declared = symbols.filter((symbol) => resolved(symbol).declarations);
      return new Map(declared.map((symbol) => [symbol.name, resolved(symbol)]));
    },
    value: (symbol) => symbol.flags & ts.SymbolFlags.Value && checker.getTypeOfSymbol(symbol),
    type: (symbol) => symbol.flags & ts.SymbolFlags.Type && checker.getDeclaredTypeOfSymbol(symbol),
    /** Declared in a report, and not marked there as internal. */
    isPromised: (declaration) =>
      texts.has(declaration?.getSourceFile().fileName) &&
      !/@internal/.test(declaration.getFullText().slice(0, declaration.getLeadingTriviaWidth())),
  };
}

/** Gives a function that lists what a new type lacks of an old one, each after its path. */
function comparer(before, after) {
  const known = new Map();
  const under = (step, faults) => faults.map((fault) => step + fault);
  const casesOf = (type) =>
    (type.isUnion() ? type.types : [type]).filter(({ flags }) => !(flags & ts.TypeFlags.Undefined));

  function compare(was, is) {
    const key = `${was.id} ${is.id}`;
    // A type that contains itself ends here.
    if (known.has(key)) return known.get(key);
    known.set(key, []);
    const faults = casesOf(was).flatMap((one) => {
      const candidates = casesOf(is).map((other) => compareCase(one, other));
      return candidates.sort((a, b) => a.length - b.length)[0] ?? [];
    });
    known.set(key, faults);
    return faults;
  }

  function compareCase(was, is) {
    if (was.isStringLiteral()) {
      const accepted = was.value === is.value || is.flags & ts.TypeFlags.String;
      return accepted ? [] : [` has lost the case "${was.value}".`];
    }
    if (!(was.flags & ts.TypeFlags.StructuredType)) return [];
    return [...members(was, is), ...signatures(was, is), ...typeArguments(was, is)];
  }

  function members(was, is) {
    return before.checker
      .getPropertiesOfType(was)
      .filter(({ declarations }) => before.isPromised(declarations?.[0]))
      .flatMap((member) => {
        const kept = after.checker.getPropertyOfType(is, member.name);
        if (!kept) return [`.${member.name} is gone.`];
        return under(`.${member.name}`, compare(before.value(member), after.value(kept)));
      });
  }

  function signatures(was, is) {
    return [ts.SignatureKind.Call, ts.SignatureKind.Construct].flatMap((kind) =>
      before.checker
        .getSignaturesOfType(was, kind)
        .filter(({ declaration }) => before.isPromised(declaration))
        .flatMap((old) => {
          const overloads = after.checker.getSignaturesOfType(is, kind);
          const candidates = overloads.map((other) => compareSignature(old, other));
          return candidates.sort((a, b) => a.length - b.length)[0] ?? [' can no longer be called.'];
        }),
    );
  }

  function compareSignature(was, is) {
    const parameters = was.parameters.flatMap((parameter, i) =>
      i < is.parameters.length
        ? under(
            `(${parameter.name})`,
            compare(before.value(parameter), after.value(is.parameters[i])),
          )
        : [` has lost the parameter "${parameter.name}".`],
    );
    const stricter = is.minArgumentCount > was.minArgumentCount ? [' needs more arguments.'] : [];
    const returned = under('()', compare(was.getReturnType(), is.getReturnType()));
    return [...parameters, ...stricter, ...returned];
  }

  /** Of a list, a promise or another type that is not ours. */
  function typeArguments(was, is) {
    if (!was.target?.typeParameters || before.isPromised(was.symbol?.declarations?.[0])) return [];
    const given = is.target?.typeParameters ? after.checker.getTypeArguments(is) : [];
    return before.checker
      .getTypeArguments(was)
      .slice(0, Math.min(given.length, was.target.typeParameters.length))
      .flatMap((argument, i) => compare(argument, given[i]));
  }

  return compare;
}
