<?php

declare(strict_types=1);

namespace CommentElements;

/** Renders the current post's comments and form as its theme does, without the rest of the page. */
final class CommentsArea
{
    private const BLOCKS = ['core/comments', 'core/post-comments', 'core/comments-query-loop'];
    private const MAX_NESTING = 20;

    /** The markup for a page that uses `$template`, or null where only the whole page can tell. */
    public static function render(string $template): ?string
    {
        if (basename($template) === 'template-canvas.php') {
            $block = self::find(parse_blocks((string) ($GLOBALS['_wp_current_template_content'] ?? '')));
            if (!$block) {
                return null;
            }
            the_post();
            $html = wptexturize(convert_smilies(render_block($block)));
            // The rules for classes that are generated anew for each page.
            return '<style>' . wp_style_engine_get_stylesheet_from_context('block-supports') . '</style>' . $html;
        }

        // A template from outside the theme may be a paywall, which shows no comments.
        $isIn = static fn (string $folder): bool => strpos($template, $folder . '/') === 0;
        if (!$isIn(get_template_directory()) && !$isIn(get_stylesheet_directory())) {
            return null;
        }
        the_post();
        ob_start();
        try {
            comments_template('', true);
            return (string) ob_get_contents();
        } finally {
            ob_end_clean();
        }
    }

    private static function find(array $blocks, int $nesting = 0): ?array
    {
        foreach ($nesting < self::MAX_NESTING ? $blocks : [] as $block) {
            $isComments = in_array($block['blockName'], self::BLOCKS, true);
            $found = $isComments ? $block : self::find(self::inside($block), $nesting + 1);
            if ($found) {
                return $found;
            }
        }
        return null;
    }

    private static function inside(array $block): array
    {
        $slug = (string) ($block['attrs']['slug'] ?? '');
        if ($block['blockName'] === 'core/pattern') {
            return parse_blocks(\WP_Block_Patterns_Registry::get_instance()->get_registered($slug)['content'] ?? '');
        }
        // Looking a part up is slow, and these never hold the comments.
        if ($block['blockName'] === 'core/template-part' && !preg_match('/header|footer/', $slug)) {
            return parse_blocks(get_block_template(get_stylesheet() . "//$slug", 'wp_template_part')->content ?? '');
        }
        return $block['innerBlocks'];
    }
}
