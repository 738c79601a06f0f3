<?php

/** Fails on a dependency cycle among the classes or the folders, and on a public static property. Usage: php-structure.php FOLDER */

declare(strict_types=1);

/** @return array<string, string> Each class's code without comments and strings, by its path, such as `Mail/Wishes`. */
function classes_in(string $root): array
{
    $classes = [];
    foreach (new RecursiveIteratorIterator(new RecursiveDirectoryIterator($root)) as $path => $file) {
        if (preg_match('#^/((?:\w+/)*[A-Z]\w*)\.php$#', substr($path, strlen($root)), $match)) {
            $ignored = [T_COMMENT, T_DOC_COMMENT, T_CONSTANT_ENCAPSED_STRING, T_ENCAPSED_AND_WHITESPACE];
            $tokens = array_filter(PhpToken::tokenize(file_get_contents($path)), fn (PhpToken $token) => !$token->is($ignored));
            $classes[$match[1]] = implode('', $tokens);
        }
    }
    ksort($classes);
    return $classes;
}

/** @return string[] The paths that the names in some code could stand for. Other folders' classes come with their namespace. */
function paths_named_in(string $code, string $folder): array
{
    preg_match_all('/(?<![\w\\\\$>:])\\\\?[A-Z][\w\\\\]*/', $code, $names);
    return array_map(function (string $name) use ($folder): string {
        $path = strtr($name, '\\', '/');
        return preg_match('#^/?CommentElements/(.*)#', $path, $match) ? $match[1] : ($folder === '.' ? $path : "$folder/$path");
    }, $names[0]);
}

/**
 * @param array<string, string[]> $graph
 * @return string[] One line for each edge that closes a cycle.
 */
function cycles_in(array $graph): array
{
    [$cycles, $done] = [[], []];
    $visit = function (string $node, array $trail) use (&$visit, &$cycles, &$done, $graph): void {
        $start = array_search($node, $trail, true);
        if ($start !== false) {
            $cycles[] = 'Cycle: ' . implode(' → ', [...array_slice($trail, $start), $node]);
        } elseif (!isset($done[$node])) {
            foreach (array_diff(array_unique($graph[$node] ?? []), [$node]) as $next) {
                $visit($next, [...$trail, $node]);
            }
            $done[$node] = true;
        }
    };
    foreach (array_keys($graph) as $node) {
        $visit($node, []);
    }
    return $cycles;
}

$classes = classes_in(rtrim($argv[1], '/'));
[$byClass, $byFolder, $faults] = [[], [], []];
foreach ($classes as $path => $code) {
    $byClass[$path] = array_intersect(paths_named_in($code, dirname($path)), array_keys($classes));
    foreach ($byClass[$path] as $used) {
        $byFolder[dirname($path) . '/'][] = dirname($used) . '/';
    }
    preg_match_all('/(?:public static|static public) (?:[?\w\\\\]+ )?(\$\w+)/', $code, $properties);
    foreach ($properties[1] as $property) {
        $faults[] = "Public static property: $path::$property";
    }
}
$faults = [...cycles_in($byClass), ...cycles_in($byFolder), ...$faults];
echo implode("\n", $faults ?: [count($classes) . ' classes, no cycle.']), "\n";
exit($faults ? 1 : 0);
