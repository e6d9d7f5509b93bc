"*.csv": {decimal: point, delimiter: comma}
"prices/*.csv": {decimal: point, delimiter: comma, adjusted: none}
