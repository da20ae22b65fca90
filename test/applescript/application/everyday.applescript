tell application "Library"
	make new shelf with properties {name:"Empty"}
	tell (make new shelf with properties {name:"Novels"})
		make new book with properties {name:"Emma", summary:"One two.", due date:date "2026-04-01"}
		make new book with properties {name:"Ulysses", topics:{"Dublin"}}
	end tell
	{name of shelves whose (count of books) is 0, name of shelves whose number of books ≥ 1}
end tell
--> {{"Empty"}, {"Novels"}}

name of books whose (count of topics) > 0 --> {"Ulysses"}
name of shelves whose (count of shelves) is 2 --> {"Empty", "Novels"}
shelves whose (count of books) is 2 --> error -1728 In a filter, a count can only tell no elements from some.
{name of books whose (exists due date), name of shelves whose not (exists books)} --> {{"Emma"}, {"Empty"}}

-- A plural may be a label or a script's property.
set stock to {books:{1}, shelves:2}
set end of books of stock to 3
set shelves of stock to 4
{stock, stock's books, contents of (a reference to shelves of stock)}
--> {{books:{1, 3}, shelves:4}, {1, 3}, 4}

script store
	property shelves : {"a"}
end script
tell application "Library" to shelves of store
--> {"a"}

-- A series keeps its books on the shelf that is its contents.
tell (make new series with properties {name:"Barset", home shelf:shelf "Empty"})
	make new book with properties {name:"The Warden"}
	make new book at end of books with properties {name:"Doctor Thorne"}
	{count books, name of books of shelf "Empty", name of book 1 of series "Barset"}
end tell
--> {2, {"The Warden", "Doctor Thorne"}, "The Warden"}
