import { STATUS_SIGNS, type Table } from '@equiripple/report';
import type { JSX } from 'preact';

export const SIGNS = { ...STATUS_SIGNS, neutral: '' };

export function TableView({ table: { columns, rows } }: { table: Table }): JSX.Element {
  return (
    <table>
      <thead>
        <tr>
          <td />
          {columns.map(({ heading, align }, k) => (
            <th key={k} class={align}>
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ cells, status }, row) => (
          <tr key={row} class={status}>
            <td class="sign" aria-label={status}>
              {status && SIGNS[status]}
            </td>
            {cells.map((cell, k) => (
              <td key={k} class={columns[k].align}>
                {cell}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
