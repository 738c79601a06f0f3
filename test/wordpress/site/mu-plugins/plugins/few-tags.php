<?php
/** Narrows the tags that comments may have to those in the setting `tags`. */

add_filter(
	'wp_kses_allowed_html',
	fn( $tags, $context ) => 'pre_comment_content' === $context ? array_intersect_key( $tags, array_flip( test_setting( 'tags' ) ) ) : $tags,
	10,
	2
);
