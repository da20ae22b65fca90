set b to make new book with properties {name:"Emma Woodhouse"} with data "One two, three." & linefeed & "Four two"
words 2 thru 4 of b --> {"two", "three", "Four"}
every word of b whose it is "two" --> {"two", "two"}
every word of summary of b where it begins with "t" and its length > 3 --> {"three"}
words of b whose length is 4 or contents is "one" --> {"One", "Four"}
(words of b) whose first character is "f" --> {"Four"}
first paragraph of b whose words contains "four" --> "Four two"
paragraphs of b whose length of word 1 is 3 --> {"One two, three."}
{word "THREE" of b, middle word of b, word after word 3 of b, word before paragraph 2 of b} --> {"three", "three", "Four", "three"}
characters from word 2 to character 8 of b --> {"t", "w", "o", ","}
words (word 2 of b) thru (word 1 of paragraph 2 of b) of b --> {"two", "three", "Four"}
text 1 thru 3 of paragraph 2 of b --> "Fou"
{length of word 3 of b, length of words of b, class of word 1 of b, item 2 of words of b} --> {5, 5, text, "two"}
{count words of b, count b each paragraph, count word 1 of b, count (words of b whose it is "two")} --> {5, 2, 3, 2}
{exists word 5 of b, exists word 6 of b, exists (words of b whose it is "x")} --> {true, false, false}
name of every book whose word 1 is "one" and word 2 of name is "Woodhouse" --> {"Emma Woodhouse"}
name of every book whose words contains (word 3 of b) --> {"Emma Woodhouse"}
word 9 of b --> error -1719 Can't get word 9 of book id

tell b
	set (every word whose it is "two") to "2"
	make new paragraph at after last paragraph with data "Five"
	make new word at beginning with data "Zero"
	delete paragraph 2
	set last character of word 2 to "ce"
	set contents of word 1 of name to "Mr"
	{name, paragraphs}
end tell
--> {"Mr Woodhouse", {"Zero Once 2, three.", "Five"}}

tell b
	move last paragraph to beginning
	duplicate word 1 to end of paragraph 1
	tell paragraph 2 to delete (characters whose it is in ",.")
	tell summary to make new word with data "go"
	paragraphs
end tell
--> {"Five Five", "Zero Once 2 three go"}

set text of word 1 of b to "Four"
paragraph 1 of b --> "Four Five"

set r to a reference to word 2 of b
set contents of r to "Six"
{contents of r, r & "!"} --> {"Six", "Six!"}

set s to "a b"
set word 1 of s to "c" --> error -10006

set summary of b to "a b a c"
repeat with w in words of b
	set contents of w to w & " " & w
end repeat
{summary of b, contents of w} --> {"a a b b a a c c", "c c"}

repeat with w in (words of summary of b whose it is not "b")
	set contents of w to ""
end repeat
words of b --> {"b", "b"}

set summary of b to "a b c d"
repeat with w in words 2 thru -2 of b
	set contents of w to "x y"
end repeat
summary of b --> "a x y x y d"

set summary of b to "every book" & return & "keep" & return & "every book"
repeat with p in paragraphs of b
	if length of p > 4 then
		delete p
	else
		make new paragraph at after p with data "more"
	end if
end repeat
paragraphs of b --> {"keep", "more"}

repeat with w in words of b
	set summary of b to "not these"
	set contents of w to "x"
end repeat
--> error -1728

repeat with w in (get words of b)
	set contents of w to "x"
end repeat
summary of b --> "not these"
