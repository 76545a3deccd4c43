/**
 * Reads and writes Excel workbooks. Only this package names their libraries, so those are loaded
 * with the first workbook. The cells are read here, since fastexcel's reader refuses the strict
 * format, dates in ISO 8601 and numbers with spaces around them.
 */
package org.froglingo.exchange.table.xlsx;
