import {
  CodeActionKind,
  createConnection,
  type InitializeResult,
  type TextDocumentIdentifier,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { TOKEN_KINDS } from "../highlight.js";
import type { OpenFile } from "./OpenFile.js";
import { Workspace } from "./Workspace.js";

/** In milliseconds. Keystrokes that come faster are checked once. */
const CHECK_DELAY = 150;

const CAPABILITIES: InitializeResult["capabilities"] = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ["$", ".", "{"] },
  hoverProvider: true,
  definitionProvider: true,
  documentSymbolProvider: true,
  documentFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  semanticTokensProvider: { legend: { tokenTypes: [...TOKEN_KINDS], tokenModifiers: [] }, full: true },
};

/** Answers an editor until it says to exit or closes the input, which ends the process. */
export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
  const connection = createConnection(input, output);
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace(() => documents.all());
  let takesSnippets = false;
  let pendingCheck: NodeJS.Timeout | undefined;

  /** Makes a handler for requests about one file. */
  const about =
    <Params extends { textDocument: TextDocumentIdentifier }, Result>(
      answer: (file: OpenFile, params: Params) => Result | undefined,
    ) =>
    async (params: Params): Promise<Result | null> => {
      const document = documents.get(params.textDocument.uri);
      return (document && answer(await workspace.open(document), params)) ?? null;
    };

  const check = async (document: TextDocument): Promise<void> => {
    const { uri, version } = document;
    const diagnostics = (await workspace.open(document)).diagnostics();
    if (documents.get(uri)?.version === version)
      await connection.sendDiagnostics({ uri, version, diagnostics });
  };

  // Any open file may include the one that changed.
  const checkAll = (): void => {
    workspace.forget();
    clearTimeout(pendingCheck);
    pendingCheck = setTimeout(() => {
      for (const document of documents.all())
        check(document).catch((error) => connection.console.error(String(error)));
    }, CHECK_DELAY);
  };

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    takesSnippets = capabilities.textDocument?.completion?.completionItem?.snippetSupport === true;
    workspace.setFolders(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []));
    return { capabilities: CAPABILITIES, serverInfo: { name: "sobj" } };
  });
  documents.onDidChangeContent(checkAll);
  documents.onDidSave(checkAll);
  documents.onDidClose(({ document: { uri } }) => {
    void connection.sendDiagnostics({ uri, diagnostics: [] });
    checkAll();
  });
  connection.onCodeAction(about((file, { range }) => file.fixes(range)));
  connection.onCompletion(about((file, { position }) => file.completions(position, takesSnippets)));
  connection.onHover(about((file, { position }) => file.hover(position)));
  connection.onDefinition(about((file, { position }) => file.definition(position)));
  connection.onDocumentSymbol(about((file) => file.symbols()));
  connection.onDocumentFormatting(about((file) => file.formatting()));
  connection.languages.semanticTokens.on(about((file) => file.tokens()));
  documents.listen(connection);
  connection.listen();
}
