-- A column with no default changes only the catalogue: this takes a moment however many members there are.

-- What a member who draws takes from savings in the coming year. Null for a saver, and for engines 1 and 2.
alter table recommendation add column draw numeric;
