/** What we use of the editor's globals, from WordPress 6.1 on. */

import { setTranslation, type Translation } from "../../../web/src/language.ts";

export type Attributes = Record<string, unknown>;
export type Definitions = Record<string, { source?: string; query?: Definitions }>;
export type Component = (props: never) => unknown;

interface Selectors {
  "core/block-editor": {
    getClientIdsWithDescendants(): string[];
    getBlockName(clientId: string): string;
    getBlockAttributes(clientId: string): Attributes;
  };
  /** Neither the widget editor nor the Site Editor of 6.1 has a post. */
  "core/editor"?: {
    getCurrentPostId(): number | string | null;
    getCurrentPostType(): string;
    getEditedPostAttribute(name: string): unknown;
    getEditedPostContent(): string;
    getPostEdits(): object;
    isEditedPostDirty(): boolean;
  };
}

interface Actions {
  core: {
    editEntityRecord(kind: string, type: string, id: unknown, edits: object, options: object): void;
  };
  "core/block-editor": {
    updateBlockAttributes(ids: string[], byId: Record<string, Attributes>, isById: true): void;
    __unstableMarkNextChangeAsNotPersistent(): void;
    __unstableMarkLastChangeAsPersistent(): void;
    removeBlocks(clientIds: string[], selectsPrevious: boolean): void;
    selectBlock(clientId: string): void;
    toggleSelection(isEnabled: boolean): void;
  };
  "core/editor"?: Record<"lockPostSaving" | "unlockPostSaving", (name: string) => void>;
  "core/notices": {
    createNotice(status: string, text: string, options: object): void;
    removeNotice(id: string): void;
  };
}

type Slots = Partial<
  Record<"PluginDocumentSettingPanel" | "PluginPrePublishPanel" | "PluginSidebar", Component>
>;

export interface ApiRequest {
  path?: string;
  method?: string;
  data?: object;
}

export type Send = (request: ApiRequest) => Promise<unknown>;
type Upload = { attributes: { id: number; type?: string; uploading: boolean } };

interface BackboneView {
  model: object;
  initialize(...options: unknown[]): void;
  listenTo(model: object, event: string, listener: () => void): void;
  render(): void;
}

interface WordPress {
  apiFetch: {
    <Reply>(request: ApiRequest): Promise<Reply>;
    use(middleware: (request: ApiRequest, next: Send) => Promise<unknown>): void;
  };
  blockEditor: { InspectorControls: Component };
  blocks: { getBlockType(name: string): { attributes: Definitions } | undefined };
  components: Record<
    "Button" | "CheckboxControl" | "Notice" | "PanelBody" | "TextareaControl",
    Component
  >;
  data: {
    select<Store extends keyof Selectors>(store: Store): Selectors[Store];
    dispatch<Store extends keyof Actions>(store: Store): Actions[Store];
    subscribe(listener: () => void): void;
    useSelect<Value>(
      read: (select: WordPress["data"]["select"]) => Value,
      inputs: unknown[],
    ): Value;
    useRegistry(): { batch(changes: () => void): void };
  };
  domReady(callback: () => void): void;
  editor?: Slots;
  editPost?: Slots;
  editSite?: Slots;
  element: {
    Fragment: Component;
    createElement(type: Component | string, props?: object | null, ...children: unknown[]): unknown;
    useCallback<Callback>(callback: Callback, inputs: unknown[]): Callback;
    useEffect(effect: () => unknown, inputs: unknown[]): void;
    useState<State>(initial: State): [State, (next: State) => void];
  };
  hooks: { addFilter(hook: string, name: string, filter: (inner: Component) => Component): void };
  media?: { view?: { AttachmentCompat: { prototype: BackboneView } } };
  plugins: { registerPlugin(name: string, settings: { render: Component; icon: null }): void };
  richText: { registerFormatType(name: string, settings: object): void };
  Uploader?: { queue: { on(event: string, listener: (upload: Upload) => void): void } };
}

const page = globalThis as unknown as {
  wp: WordPress;
  aicpmEditor: { worker: string };
  aicpmTranslation?: Translation;
};
export const { wp, aicpmEditor: settings } = page;

if (page.aicpmTranslation) setTranslation(page.aicpmTranslation);
