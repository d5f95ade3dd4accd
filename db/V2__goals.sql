-- A column with no default changes only the catalogue, so this takes a moment however many members there are.

-- The share of savings that following the advice would move. Null without an allocation, and for engine 1.
alter table recommendation add column move numeric;
