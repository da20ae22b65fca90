-- Closes the front document. The server sends each question to the client that runs this script.
tell application "Editor"
	set draft to document 1
	if modified of draft then
		set question to "Save the " & (count words of draft) & " words of " & name of draft & "?"
		set answer to display dialog question buttons {"Cancel", "Discard", "Save"} default button "Save"
		if button returned of answer is "Save" then
			if file of draft is missing value then
				save draft in (choose file name with prompt "Save as" default name "Letter.json")
			else
				save draft
			end if
		end if
	end if

	set choice to choose from list {"csv", "json", "plist"} with prompt "Export the colours too?"
	if choice is not false then
		set extension to item 1 of choice
		export swatches of draft as extension to "Colours." & extension with replacing
	end if
	close draft saving no
end tell
