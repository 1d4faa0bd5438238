app_id = org.graphspread.Graphspread
