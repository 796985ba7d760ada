// What a program can rely on in a build: its exported names with their members, and its commands' flags.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import ts from 'typescript';

// "entry name" for each export, types included, and "entry name.member" for each member, static or not.
export function exportsOf(dist, entries) {
  const files = entries.map((entry) => join(dist, `types/entries/${entry}.d.ts`));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [], strict: true });
  const checker = program.getTypeChecker();
  const isOurs = (member) =>
    member.declarations?.some((node) => !program.isSourceFileDefaultLibrary(node.getSourceFile()));
  return files.flatMap((file, i) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).flatMap((alias) => {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      const members = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)]
        .flatMap((type) => type.getProperties())
        .filter((member) => isOurs(member) && !/^[_#]/.test(member.name))
        .filter(
          (member) =>
            !(
              ts.getCombinedModifierFlags(member.declarations[0]) &
              ts.ModifierFlags.NonPublicAccessibilityModifier
            ),
        );
      return ['', ...members.map(({ name }) => `.${name}`)].map(
        (suffix) => `${entries[i]} ${alias.name}${suffix}`,
      );
    }),
  );
}

// "command --flag" for each flag that the help of a command lists.
export function flagsOf(dist, commands) {
  return commands.flatMap((command) => {
    const help = execFileSync(process.execPath, [join(dist, 'cli.js'), ...command.split(' '), '--help'], {
      encoding: 'utf8',
    });
    return Array.from(help.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm), ([, flag]) => `${command} ${flag}`);
  });
}
