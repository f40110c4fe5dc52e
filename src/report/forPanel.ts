import { withoutFlags } from '../shared/flags';
import type { Block, Report } from './report';

function captioned<Item extends { readonly caption?: string }>(item: Item): Item {
  return item.caption ? { ...item, caption: withoutFlags(item.caption) } : item;
}

/** Cells and snippets hold users' text and code, and stay as they are. */
function blockForPanel(block: Block): Block {
  switch (block.kind) {
    case 'text':
    case 'warning':
    case 'guess':
      return { ...block, text: withoutFlags(block.text) };
    case 'table':
    case 'columns':
      return captioned(block);
    case 'changes':
      return captioned({
        ...block,
        rows: block.rows.map((row) => ({ ...row, blocks: row.blocks.map(blockForPanel) })),
      });
    case 'charts':
      return { ...block, charts: block.charts.map(captioned) };
    case 'steps':
      return { ...block, steps: block.steps.map((step) => ({ ...step, text: withoutFlags(step.text) })) };
    case 'section':
      return { ...block, brief: undefined, blocks: block.blocks.map(blockForPanel) };
    case 'snippet':
    case 'links':
      return block;
  }
}

/** A report as the panel and the exported page show it: without the command line's flags. */
export function forPanel(report: Report): Report {
  const { headline, detail, blocks, notes, method, help } = report;
  return {
    ...report,
    headline: withoutFlags(headline),
    detail: detail && withoutFlags(detail),
    blocks: blocks.map(blockForPanel),
    notes: notes.map(withoutFlags),
    method: method?.map(withoutFlags),
    help: help.map(withoutFlags),
  };
}
